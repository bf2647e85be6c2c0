import { all, api, ok, type Schemas } from "./api";

export function allRegions(): Promise<Schemas["Region"][]> {
  return all((query) => ok(api.GET("/regions", { params: { query } })));
}

export function allCategories(): Promise<Schemas["Category"][]> {
  return all((query) => ok(api.GET("/categories", { params: { query } })));
}

export function allSpots(): Promise<Schemas["Spot"][]> {
  return all((query) => ok(api.GET("/spots", { params: { query } })));
}

export function getLodging(lodgingId: string): Promise<Schemas["Lodging"]> {
  return ok(api.GET("/lodgings/{lodgingId}", { params: { path: { lodgingId } } }));
}

export function getSpot(spotId: string): Promise<Schemas["Spot"]> {
  return ok(api.GET("/spots/{spotId}", { params: { path: { spotId } } }));
}

/** As the choices of a Select. */
export function byName(things: { id: string; name: string }[]): [string, string][] {
  return things.map(({ id, name }) => [id, name]);
}

export function roomNameIn(lodging: Schemas["Lodging"] | undefined, code: string): string {
  return lodging?.roomTypes.find((room) => room.code === code)?.name ?? code;
}

/** For comparing names as the server does, without case or accents. */
export function folded(name: string): string {
  return name.normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();
}
