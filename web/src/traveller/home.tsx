import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { useLocation } from "preact-iso";
import { api, ok, type Schemas } from "../shared/api";
import { allRegions } from "../shared/catalogue";
import { Input } from "../shared/fields";
import { Form } from "../shared/form";
import { count, t } from "../shared/language";
import { Empty } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { Tile } from "./tile";

/** A region has no picture of its own, so it borrows a spot's. */
function RegionTile({ region }: { region: Schemas["Region"] }): VNode {
  const spots = useLoad(() => ok(api.GET("/spots", { params: { query: { region: region.id, pageSize: 3 } } }))).result
    ?.value;
  return (
    <Tile href={`/regions/${region.id}`} title={region.name} image={spots?.items[0]?.image}>
      <p class="muted">{spots?.items.map((spot) => spot.name).join(" · ")}</p>
      <small>{spots && count(spots.total, t("place|places", "lugar|lugares"))}</small>
    </Tile>
  );
}

export function Home(): VNode {
  const { route } = useLocation();
  const regions = useLoad(allRegions);
  useEffect(() => {
    document.title = "Posada";
  }, []);
  return (
    <div class="stack page">
      <section class="hero">
        <div class="stack">
          <h1>{t("Find your place to stay", "Encuentre dónde quedarse")}</h1>
          <p>
            {t(
              "Choose a region, see what is free on your dates, and book in a minute.",
              "Elija una región, vea qué hay libre en sus fechas y reserve en un minuto.",
            )}
          </p>
          <Form
            inline
            submit={t("Search", "Buscar")}
            action={async (values) => route(`/spots?${new URLSearchParams({ q: values.text("q") })}`)}
          >
            <Input name="q" type="search" label={t("Where to?", "¿Adónde va?")} />
          </Form>
        </div>
      </section>
      <Loaded from={regions}>
        {(items) =>
          items.length === 0 ? (
            <Empty>{t("There are no regions yet.", "Todavía no hay regiones.")}</Empty>
          ) : (
            <ul class="tiles" aria-label={t("Regions", "Regiones")}>
              {items.map((region) => (
                <RegionTile key={region.id} region={region} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </div>
  );
}
