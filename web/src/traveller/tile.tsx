import type { ComponentChildren, VNode } from "preact";

const standIn = "/assets/coast.svg";

/** It falls back on a drawing if there is no picture, or the one named cannot be loaded. */
export function Picture({ url, alt = "" }: { url?: string | null; alt?: string }): VNode {
  function fallBack({ currentTarget }: { currentTarget: HTMLImageElement }): void {
    if (!currentTarget.src.endsWith(standIn)) currentTarget.src = standIn;
  }
  return <img class="picture" src={url || standIn} alt={alt} loading="lazy" onError={fallBack} />;
}

export function Tile({
  href,
  image,
  title,
  children,
}: {
  href: string;
  image?: string | null;
  title: string;
  children: ComponentChildren;
}): VNode {
  return (
    <li class="tile card">
      <Picture url={image} />
      <div>
        <h2>
          <a href={href}>{title}</a>
        </h2>
        {children}
      </div>
    </li>
  );
}
