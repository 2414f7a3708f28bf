// RFC 7946. A member that it does not define for an object means nothing there, whatever it is called.
import { Misread } from "../misread";
import { isContainer, isObject, type JsonObject } from "./values";

const GEOMETRY = /^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$/;

function isGeometry(value: unknown): value is JsonObject & { type: string } {
  return (
    isObject(value) &&
    typeof value.type === "string" &&
    GEOMETRY.test(value.type) &&
    ("coordinates" in value || "geometries" in value)
  );
}

export function isGeoJson(value: JsonObject): boolean {
  return (
    (value.type === "Feature" && ("geometry" in value || "bbox" in value)) ||
    isGeometry(value.geometry) ||
    isGeometry(value)
  );
}

/** The minima and then the maxima of a feature or a geometry: its `bbox` member, or else its extent, if it has one. */
export function boundsOf(feature: JsonObject, dimensions: number): unknown[] | undefined {
  const { bbox } = feature;
  if (Array.isArray(bbox) && bbox.length % 2 === 0 && bbox.length >= 2 * dimensions)
    return [0, bbox.length / 2].flatMap((start) => bbox.slice(start, start + dimensions));
  if (!isGeometry(feature) && isGeometry(feature.geometry)) return boundsOf(feature.geometry, dimensions);
  const bounds = Array<number>(2 * dimensions)
    .fill(Infinity)
    .fill(-Infinity, dimensions);
  const extend = (part: unknown): void => {
    if (isGeometry(part))
      return extend(part.type === "GeometryCollection" ? part.geometries : part.coordinates);
    if (part === null) return;
    if (!Array.isArray(part)) throw new Misread("the geometry is not one of GeoJSON's");
    if (part.every(isContainer)) return part.forEach(extend);
    for (let axis = 0; axis < dimensions; axis++) {
      const value = typeof part[axis] === "bigint" ? Number(part[axis]) : part[axis];
      if (typeof value !== "number")
        throw new Misread(`a position of the geometry does not have ${dimensions} numbers`);
      bounds[axis] = Math.min(bounds[axis], value);
      bounds[dimensions + axis] = Math.max(bounds[dimensions + axis], value);
    }
  };
  extend(isGeometry(feature) ? feature : (feature.geometry ?? null));
  return bounds[0] > bounds[dimensions] ? undefined : bounds;
}
