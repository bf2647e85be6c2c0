import "../styles/base.css";
import "../styles/controls.css";
import "../styles/parts.css";
import "../styles/traveller.css";
import { render, type VNode } from "preact";
import { LocationProvider, Route, Router } from "preact-iso";
import { t } from "../shared/language";
import { NotFound, Shell } from "../shared/layout";
import { Checkout } from "./checkout";
import { takeCodeFromLink } from "./code";
import { Home } from "./home";
import { LodgingPage } from "./lodging";
import { MapPage, SpotPage } from "./offers";
import { MyReservation } from "./reservation";
import { RegionPage } from "./spots";

function App(): VNode {
  const menu = (
    <>
      <a href="/reservation">{t("My reservation", "Mi reserva")}</a>
      <a href="/staff">{t("Staff", "Personal")}</a>
    </>
  );
  return (
    <LocationProvider scope={/^\/(?!staff|docs)/}>
      <Shell home="/" menu={menu}>
        <Router>
          <Route path="/" component={Home} />
          <Route path="/regions/:id" component={RegionPage} />
          <Route path="/spots" component={RegionPage} />
          <Route path="/spots/:id" component={SpotPage} />
          <Route path="/map" component={MapPage} />
          <Route path="/lodgings/:id" component={LodgingPage} />
          <Route path="/lodgings/:id/book" component={Checkout} />
          <Route path="/reservation" component={MyReservation} />
          <Route default component={NotFound} />
        </Router>
      </Shell>
    </LocationProvider>
  );
}

takeCodeFromLink();
addEventListener("hashchange", () => takeCodeFromLink() && location.reload());
render(<App />, document.getElementById("app") as HTMLElement);
