// Without this, the compiler would read the whole file to infer a type that is too loose.
declare module "world-atlas/countries-50m.json" {
  import type { GeometryCollection, Topology } from "topojson-specification";

  const atlas: Topology<{ countries: GeometryCollection }>;
  export default atlas;
}
