import type { VNode } from "preact";
import type { Schemas } from "./api";
import { formatInstant, formatNumber } from "./format";
import { count, t } from "./language";

export function Stars({ stars }: { stars: number | null }): VNode | null {
  if (!stars) return null;
  return (
    <span class="stars" role="img" aria-label={count(stars, t("star|stars", "estrella|estrellas"))}>
      {"★".repeat(stars)}
    </span>
  );
}

export function Score({ score, reviewCount }: { score: number | null; reviewCount: number }): VNode {
  if (score === null) return <span class="muted">{t("Unrated", "Sin puntaje")}</span>;
  return (
    <span class="muted">
      <b class="score">{formatNumber(score, 2)}</b> {count(reviewCount, t("review|reviews", "reseña|reseñas"))}
    </span>
  );
}

export function ReviewText({ review }: { review: Schemas["Review"] }): VNode {
  const author = review.author ? `${review.author.firstName} ${review.author.lastName}` : t("A guest", "Un huésped");
  return (
    <div>
      <p>
        <b class="score">{review.score}</b> <b>{author}</b>{" "}
        <small class="muted">{formatInstant(review.postedAt)}</small>
      </p>
      <p class="prose">{review.text}</p>
    </div>
  );
}
