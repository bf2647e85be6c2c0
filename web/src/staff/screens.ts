import type { VNode } from "preact";
import { t } from "../shared/language";
import { AccountEditor, Accounts, OwnPassword } from "./accounts";
import { ApiKeys } from "./api-keys";
import { CalendarPage } from "./calendar";
import { InvoicesScreen } from "./desk/invoices";
import { Feeds } from "./feeds";
import { ImportPage } from "./import";
import { LodgingEditor } from "./lodging-editor";
import { LodgingReviews, Lodgings } from "./lodgings";
import { MailPage } from "./mail";
import { NewLodging } from "./new-lodging";
import { NewReservation } from "./new-reservation";
import { PaymentProviderPage } from "./payment-provider";
import { RoomPlan } from "./plan/page";
import { PricesPage } from "./prices/page";
import { Events } from "./reports/events";
import { ForecastReport } from "./reports/forecast";
import { LodgingReport } from "./reports/lodgings";
import { OccupancyReport } from "./reports/occupancy";
import { PaceReport } from "./reports/pace";
import { Projections } from "./reports/projections";
import { TakingsReport } from "./reports/takings";
import { ReservationPage } from "./reservation";
import { Reservations } from "./reservations";
import type { Role } from "./session";
import { SitePage } from "./site";
import { SpotEditor, Spots } from "./spots";
import { Today } from "./today";
import { WebhookPage, Webhooks } from "./webhooks";

export interface Screen {
  path: string;
  view: () => VNode;
  /** The server decides what is allowed; this only keeps from showing what it would refuse. */
  roles: Role[];
  /** If it is in the menu. */
  label?: string;
}

const everyone: Role[] = ["admin", "manager", "analyst"];
const hosts: Role[] = ["admin", "manager"];
const admins: Role[] = ["admin"];

export const sections: { title: string; screens: Screen[] }[] = [
  {
    title: t("Front desk", "Recepción"),
    screens: [
      { path: "/staff", view: Today, roles: everyone, label: t("Today", "Hoy") },
      { path: "/staff/plan", view: RoomPlan, roles: hosts, label: t("Room plan", "Habitaciones") },
      { path: "/staff/reservations", view: Reservations, roles: hosts, label: t("Reservations", "Reservas") },
      { path: "/staff/reservations/new", view: NewReservation, roles: hosts },
      { path: "/staff/reservations/:id", view: ReservationPage, roles: hosts },
      { path: "/staff/invoices", view: InvoicesScreen, roles: hosts, label: t("Invoices", "Facturas") },
      { path: "/staff/password", view: OwnPassword, roles: everyone },
    ],
  },
  {
    title: t("Catalogue", "Catálogo"),
    screens: [
      { path: "/staff/lodgings", view: Lodgings, roles: hosts, label: t("Lodgings", "Alojamientos") },
      { path: "/staff/lodgings/new", view: NewLodging, roles: admins },
      { path: "/staff/lodgings/:id", view: LodgingEditor, roles: hosts },
      { path: "/staff/lodgings/:id/prices", view: PricesPage, roles: hosts },
      { path: "/staff/lodgings/:id/payments", view: PaymentProviderPage, roles: hosts },
      { path: "/staff/lodgings/:id/calendar", view: CalendarPage, roles: hosts },
      { path: "/staff/lodgings/:id/feeds", view: Feeds, roles: hosts },
      { path: "/staff/lodgings/:id/reviews", view: LodgingReviews, roles: hosts },
      { path: "/staff/spots", view: Spots, roles: admins, label: t("Spots", "Lugares") },
      { path: "/staff/spots/:id", view: SpotEditor, roles: admins },
      { path: "/staff/import", view: ImportPage, roles: hosts, label: t("Import", "Importar") },
    ],
  },
  {
    title: t("Reports", "Informes"),
    screens: [
      {
        path: "/staff/reports/lodgings",
        view: LodgingReport,
        roles: everyone,
        label: t("Lodging report", "Por alojamiento"),
      },
      { path: "/staff/reports/occupancy", view: OccupancyReport, roles: everyone, label: t("Occupancy", "Ocupación") },
      { path: "/staff/reports/pace", view: PaceReport, roles: everyone, label: t("Pace", "Ritmo de ventas") },
      { path: "/staff/reports/takings", view: TakingsReport, roles: everyone, label: t("Takings", "Caja") },
      { path: "/staff/reports/forecast", view: ForecastReport, roles: everyone, label: t("Forecast", "Pronóstico") },
      { path: "/staff/events", view: Events, roles: everyone, label: t("Events", "Eventos") },
      {
        path: "/staff/projections",
        view: Projections,
        roles: ["admin", "analyst"],
        label: t("Projections", "Proyecciones"),
      },
    ],
  },
  {
    title: t("Administration", "Administración"),
    screens: [
      { path: "/staff/site", view: SitePage, roles: admins, label: t("Site", "Sitio") },
      { path: "/staff/accounts", view: Accounts, roles: admins, label: t("Accounts", "Cuentas") },
      { path: "/staff/accounts/:id", view: AccountEditor, roles: admins },
      { path: "/staff/api-keys", view: ApiKeys, roles: admins, label: t("API keys", "Claves de API") },
      { path: "/staff/mail", view: MailPage, roles: admins, label: t("Mail", "Correo") },
      { path: "/staff/webhooks", view: Webhooks, roles: admins, label: "Webhooks" },
      { path: "/staff/webhooks/:id", view: WebhookPage, roles: admins },
    ],
  },
];
