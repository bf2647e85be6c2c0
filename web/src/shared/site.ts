import { api, ok, type Schemas } from "./api";

const unknown: Schemas["SiteProfile"] = {
  name: "Posada",
  url: "",
  currency: "USD",
  timeZone: "UTC",
  sendsMail: true,
  mapTiles: "",
  mapAttribution: "",
};

/** Every page shows the name, so it is fetched before the first one is drawn. */
export const site = await ok(api.GET("/site")).catch(() => unknown);
