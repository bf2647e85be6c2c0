import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Query, usePathId, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { getLodging } from "../shared/catalogue";
import { t } from "../shared/language";
import { Card, Empty, Page, Pager } from "../shared/layout";
import { Loaded, useLoad } from "../shared/load";
import { ReviewText, Score, Stars } from "../shared/rating";
import { Availability } from "./availability";
import { Features } from "./features";
import { Rooms } from "./rooms";
import { type Search, searchIn } from "./search";
import { Picture } from "./tile";

type Lodging = Schemas["Lodging"];

function Gallery({ lodging }: { lodging: Lodging }): VNode {
  const [shown, show] = useState(0);
  return (
    <div class="gallery">
      <Picture url={lodging.images[shown]} alt={lodging.name} />
      <div>
        {lodging.images.length > 1 &&
          lodging.images.map((url, number) => (
            <button key={number} type="button" aria-pressed={number === shown} onClick={() => show(number)}>
              <Picture url={url} alt={`${t("Picture", "Imagen")} ${number + 1}`} />
            </button>
          ))}
      </div>
    </div>
  );
}

function Neighbours({ lodging, search }: { lodging: Lodging; search: Search }): VNode | null {
  const query = { spot: lodging.spotId, pageSize: 1 };
  const total = useLoad(() => ok(api.GET("/lodgings", { params: { query } })), query).result?.value.total ?? 0;
  if (total < 2) return null;
  return (
    <a href={new Query().link(search, `/spots/${lodging.spotId}`)}>
      {t("Other lodgings nearby", "Otros alojamientos de la zona")}
    </a>
  );
}

function Reviews({ lodgingId }: { lodgingId: string }): VNode {
  const params = { path: { lodgingId }, query: { page: useQuery().number("page", 1), pageSize: 5 } };
  const reviews = useLoad(() => ok(api.GET("/lodgings/{lodgingId}/reviews", { params })), params);
  return (
    <Card title={t("Reviews", "Reseñas")}>
      <Loaded from={reviews}>
        {(page) => (
          <>
            {page.total === 0 && <Empty>{t("Nobody has reviewed it yet.", "Todavía no tiene reseñas.")}</Empty>}
            {page.items.map((review) => (
              <ReviewText key={review.id} review={review} />
            ))}
            <Pager of={page} />
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function LodgingPage(): VNode {
  const id = usePathId();
  const search = searchIn(useQuery());
  return (
    <Loaded from={useLoad(() => getLodging(id), id)}>
      {(lodging) => (
        <Page
          title={lodging.name}
          lead={
            <>
              <Stars stars={lodging.stars} /> {lodging.address}
            </>
          }
          tools={<Score {...lodging} />}
        >
          <div class="columns">
            <div key={lodging.id} class="stack">
              <Gallery lodging={lodging} />
              <Features lodging={lodging} />
            </div>
            <div class="stack">
              <p class="prose lede">{lodging.description}</p>

              <Rooms key={lodging.id} lodging={lodging} search={search} />
              <Neighbours lodging={lodging} search={search} />
            </div>
          </div>
          <div class="columns">
            <Availability key={lodging.id} lodging={lodging} stay={search} />
            <Reviews lodgingId={lodging.id} />
          </div>
        </Page>
      )}
    </Loaded>
  );
}
