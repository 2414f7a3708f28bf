// The lists of places that vite.config.js derives from GeoNames.
export interface GeoName {
  name: string;
  longitude: number;
  latitude: number;
  population: number;
}

export async function fetchPlaces(file: string): Promise<GeoName[]> {
  const response = await fetch(`./${file}`);
  if (!response.ok) throw new Error(`${file} cannot be loaded: the server answered ${response.status}.`);
  return (await response.text()).split("\n").map((line) => {
    const [name, longitude, latitude, population] = line.split("\t");
    return { name, longitude: Number(longitude), latitude: Number(latitude), population: Number(population) };
  });
}
