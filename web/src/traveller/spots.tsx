import type { VNode } from "preact";
import { usePathId, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { allCategories, allRegions, byName, folded } from "../shared/catalogue";
import { Chips, Input } from "../shared/fields";
import { Filters } from "../shared/form";
import { t } from "../shared/language";
import { Empty, Page, Pager } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { Stars } from "../shared/rating";
import { withSearch } from "./search";
import { Tile } from "./tile";

/** The regions and lodgings that the keywords name. */
async function namedBy(q: string): Promise<{ regions: Schemas["Region"][]; lodgings: Schemas["Lodging"][] }> {
  const [regions, { items }] = await Promise.all([
    allRegions(),
    ok(api.GET("/lodgings", { params: { query: { q, pageSize: 24 } } })),
  ]);
  const matches = ({ name }: Schemas["Region"]): boolean =>
    folded(q)
      .split(/\s+/)
      .every((word) => ` ${folded(name)}`.includes(` ${word}`));
  const hasSpots = async ({ id }: Schemas["Region"]): Promise<boolean> =>
    (await ok(api.GET("/spots", { params: { query: { region: id, pageSize: 1 } } }))).total > 0;
  const named = regions.filter(matches);
  const filled = await Promise.all(named.map(hasSpots));
  return { regions: named.filter((_, place) => filled[place]), lodgings: items };
}

/** The spots of one region, or of all. A search of all also finds regions and lodgings. */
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
  const searchesAll = !region && query.category.length === 0 && query.page === 1;
  const named = useLoad(
    async () => (query.q && searchesAll ? namedBy(query.q) : { regions: [], lodgings: [] }),
    [query.q, searchesAll],
  ).result?.value;
  const categories = useLoad(allCategories).result?.value ?? [];
  const regionName = useLoad(allRegions).result?.value.find((each) => each.id === region)?.name;

  return (
    <Page
      title={regionName ?? t("Places to visit", "Lugares para visitar")}
      lead={<a href={withSearch(address, "/")}>{t("All regions", "Todas las regiones")}</a>}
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
            {page.items.length === 0 && named?.regions.length === 0 && named.lodgings.length === 0 && (
              <Empty>
                {t(
                  "No place matches. Try fewer words or categories.",
                  "Ningún lugar coincide. Pruebe con menos palabras o categorías.",
                )}
              </Empty>
            )}
            <ul class="tiles">
              {named?.regions.map(({ id, name }) => (
                <Tile key={id} href={withSearch(address, `/regions/${id}`)} title={name}>
                  <p class="muted">{t("Region", "Región")}</p>
                </Tile>
              ))}
              {page.items.map((spot) => (
                <Tile
                  key={spot.id}
                  href={withSearch(address, `/spots/${spot.id}`)}
                  title={spot.name}
                  image={spot.image}
                >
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
              {named?.lodgings.map(({ id, name, images, stars, address: street }) => (
                <Tile key={id} href={withSearch(address, `/lodgings/${id}`)} title={name} image={images[0]}>
                  <p class="muted">
                    <Stars stars={stars} /> {street}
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
