import type { VNode } from "preact";
import { t } from "../../shared/language";
import { stateNames } from "./words";

/** `helpId` names the part that a screen reader says on entering the plan. */
export function Legend({ helpId }: { helpId: string }): VNode {
  return (
    <div class="legend">
      <ul>
        {Object.entries(stateNames).map(([state, name]) => (
          <li key={state} class={state}>
            {name}
          </li>
        ))}
        <li class="owing">{t("Has a balance", "Tiene saldo")}</li>
      </ul>
      <details>
        <summary>{t("How to move a stay", "Cómo mover una estadía")}</summary>
        <p>
          {t(
            "Drag a stay to another room or day, or its right end to another departure. On a touch screen, hold it first. A free night starts a reservation, and a room's name marks it clean or dirty.",
            "Arrastre una estadía a otra habitación u otro día, o su extremo derecho a otra salida. En una pantalla táctil, primero manténgala apretada. Una noche libre inicia una reserva, y el nombre de una habitación la marca como limpia o sucia.",
          )}
        </p>
        <p id={helpId}>
          {t(
            "The arrow keys go through the plan, and Enter opens. Space lifts a stay: the arrows then move it, Shift with left or right changes its departure, Enter drops it and Escape puts it back.",
            "Las flechas recorren el plano, y Enter abre. Espacio levanta una estadía: las flechas la mueven, Mayús con izquierda o derecha cambia su salida, Enter la suelta y Escape la devuelve.",
          )}
        </p>
      </details>
    </div>
  );
}
