import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { useLocation } from "preact-iso";
import { Query, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { allRegions } from "../shared/catalogue";
import { addDays, today } from "../shared/days";
import { Input } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { count, t } from "../shared/language";
import { Empty } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { site } from "../shared/site";
import { StayDates } from "../shared/stay-request";
import { HeldRoom } from "./held-room";
import { searchIn, withSearch } from "./search";
import { Tile } from "./tile";

interface Explorable extends Pick<Schemas["Region"], "id" | "name"> {
  spots: { items: Schemas["Spot"][]; total: number };
}

async function regionsWithSpots(): Promise<Explorable[]> {
  const withSpots = async (region: Schemas["Region"]): Promise<Explorable> => ({
    ...region,
    spots: await ok(api.GET("/spots", { params: { query: { region: region.id, pageSize: 3 } } })),
  });
  return (await Promise.all((await allRegions()).map(withSpots))).filter(({ spots }) => spots.total > 0);
}

/** A region has no picture of its own, so it borrows a spot's. */
function RegionTile({ region: { id, name, spots } }: { region: Explorable }): VNode {
  return (
    <Tile href={withSearch(useQuery(), `/regions/${id}`)} title={name} image={spots.items[0]?.image}>
      <p class="muted">{spots.items.map((spot) => spot.name).join(" · ")}</p>
      <small>{count(spots.total, t("place|places", "lugar|lugares"))}</small>
    </Tile>
  );
}

function Hero(): VNode {
  const { route } = useLocation();
  const address = useQuery();

  async function search(values: Values): Promise<void> {
    route(
      address.link(
        { q: values.text("q"), checkIn: values.text("checkIn"), checkOut: values.text("checkOut") },
        "/spots",
      ),
    );
  }

  /** The address keeps the dates, so that the regions' links and Back have them too. */
  function keepDates({ target }: Event): void {
    const { form } = target as HTMLInputElement;
    const typed = new FormData(form ?? undefined);
    if (form?.checkValidity())
      route(new Query().link({ checkIn: String(typed.get("checkIn")), checkOut: String(typed.get("checkOut")) }), true);
  }

  return (
    <section class="hero">
      <div class="stack">
        <h1>{t("Find your place to stay", "Encuentre dónde quedarse")}</h1>
        <Form kept submit={t("Search", "Buscar")} action={search}>
          <Input
            name="q"
            type="search"
            label={t("Where to?", "¿Adónde va?")}
            hint={t("A region, a place or a lodging.", "Una región, un lugar o un alojamiento.")}
          />
          <div class="row" onChange={keepDates}>
            <StayDates stay={searchIn(address)} earliest={addDays(today(), -1)} />
          </div>
        </Form>
        <a href={withSearch(address, "/map")}>{t("Or search on the map", "O busque en el mapa")}</a>
      </div>
    </section>
  );
}

function Regions(): VNode {
  return (
    <Loaded from={useLoad(regionsWithSpots)}>
      {(regions) =>
        regions.length === 0 ? (
          <Empty>
            {t("There is nothing to book here yet.", "Todavía no hay nada para reservar aquí.")}{" "}
            <a href="/staff">{t("Is this your site? Set it up.", "¿Es su sitio? Configúrelo.")}</a>
          </Empty>
        ) : (
          <ul class="tiles" aria-label={t("Regions", "Regiones")}>
            {regions.map((region) => (
              <RegionTile key={region.id} region={region} />
            ))}
          </ul>
        )
      }
    </Loaded>
  );
}

/** A site with one lodging opens on that lodging. */
export function Home(): VNode {
  const { route } = useLocation();
  const address = useQuery();
  const lodgings = useLoad(() => ok(api.GET("/lodgings", { params: { query: { pageSize: 1 } } })));
  const lone = lodgings.result?.value.total === 1 ? lodgings.result.value.items[0]?.id : undefined;
  useEffect(() => {
    document.title = site.name;
    if (lone) route(withSearch(address, `/lodgings/${lone}`), true);
  }, [lone]);
  return (
    <Loaded from={lodgings}>
      {() =>
        !lone && (
          <div class="stack page">
            <Hero />
            <HeldRoom />
            <Regions />
          </div>
        )
      }
    </Loaded>
  );
}
