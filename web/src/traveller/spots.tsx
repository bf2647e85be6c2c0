import type { VNode } from "preact";
import { usePathId, useQuery } from "../shared/address";
import { api, ok } from "../shared/api";
import { allCategories, allRegions, byName } from "../shared/catalogue";
import { Chips, Input } from "../shared/fields";
import { Filters } from "../shared/form";
import { t } from "../shared/language";
import { Empty, Page, Pager } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { Tile } from "./tile";

/** The spots of one region, or of all. */
export function RegionPage(): VNode {
  const region = usePathId() || undefined;
  const address = useQuery();
  const query = {
    region,
    q: address.text("q"),
    category: address.getAll("category"),
    page: address.number("page", 1),
    pageSize: 24,
  };
  const spots = useLoad(() => ok(api.GET("/spots", { params: { query } })), query);
  const categories = useLoad(allCategories).result?.value ?? [];
  const regionName = useLoad(allRegions).result?.value.find((each) => each.id === region)?.name;

  return (
    <Page
      title={regionName ?? t("Places to visit", "Lugares para visitar")}
      lead={<a href="/">{t("All regions", "Todas las regiones")}</a>}
    >
      <Filters submit={t("Filter", "Filtrar")}>
        <Input name="q" type="search" label={t("Keywords", "Palabras clave")} value={query.q} />
        <Chips
          key={query.category.join()}
          name="category"
          label={t("Categories", "Categorías")}
          choices={byName(categories)}
          values={query.category}
        />
      </Filters>
      <Loaded from={spots}>
        {(page) => (
          <>
            {page.items.length === 0 && (
              <Empty>
                {t(
                  "No place matches. Try fewer words or categories.",
                  "Ningún lugar coincide. Pruebe con menos palabras o categorías.",
                )}
              </Empty>
            )}
            <ul class="tiles">
              {page.items.map((spot) => (
                <Tile key={spot.id} href={`/spots/${spot.id}`} title={spot.name} image={spot.image}>
                  <p class="muted clamped">{spot.description}</p>
                  <p class="chips">
                    {categories
                      .filter(({ id }) => spot.categoryIds.includes(id))
                      .map(({ id, name }) => (
                        <span key={id} class="badge">
                          {name}
                        </span>
                      ))}
                  </p>
                </Tile>
              ))}
            </ul>
            <Pager of={page} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
