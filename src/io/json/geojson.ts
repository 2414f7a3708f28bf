import { Misread } from "../misread";

export type JsonObject = Record<string, unknown>;

const GEOMETRY = /^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$/;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isGeometry(value: unknown): value is JsonObject {
  return (
    isObject(value) && GEOMETRY.test(String(value.type)) && ("coordinates" in value || "geometries" in value)
  );
}

export function isGeoJson(value: JsonObject): boolean {
  return (
    (value.type === "Feature" && ("geometry" in value || "bbox" in value)) ||
    isGeometry(value.geometry) ||
    isGeometry(value)
  );
}

/** The minima and then the maxima of a feature or a geometry: its `bbox` member, or else its extent. */
export function boundsOf(feature: JsonObject, dimensions: number): unknown[] {
  const { bbox } = feature;
  if (Array.isArray(bbox) && bbox.length % 2 === 0 && bbox.length >= 2 * dimensions)
    return [0, bbox.length / 2].flatMap((start) => bbox.slice(start, start + dimensions));
  const bounds = Array<number>(2 * dimensions)
    .fill(Infinity)
    .fill(-Infinity, dimensions);
  const extend = (part: unknown): void => {
    if (isObject(part)) return extend(part.geometry ?? part.geometries ?? part.coordinates);
    if (!Array.isArray(part)) return;
    if (part.every((item) => typeof item === "object" && item !== null)) return part.forEach(extend);
    for (let axis = 0; axis < dimensions; axis++) {
      const value = typeof part[axis] === "bigint" ? Number(part[axis]) : part[axis];
      if (typeof value !== "number")
        throw new Misread(`a position of the geometry does not have ${dimensions} numbers`);
      bounds[axis] = Math.min(bounds[axis], value);
      bounds[dimensions + axis] = Math.max(bounds[dimensions + axis], value);
    }
  };
  extend(feature);
  if (bounds[0] > bounds[dimensions]) throw new Misread("the feature has no geometry and no bbox");
  return bounds;
}
