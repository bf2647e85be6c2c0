import type { VNode } from "preact";
import { useLocation } from "preact-iso";
import { usePathId, useQuery } from "../shared/address";
import { api, ok, type Schemas } from "../shared/api";
import { allCategories, allRegions, byName, getSpot } from "../shared/catalogue";
import { Chips, Input, Select, TextArea } from "../shared/fields";
import { Form, type Values } from "../shared/form";
import { t } from "../shared/language";
import { Card, Page } from "../shared/layout";
import { type Load, Loaded, useLoad } from "../shared/load";
import { onlyChanged } from "../shared/patch";
import { CoordinateFields, coordinatesIn, withBothCoordinates } from "./coordinates";
import { Pictures } from "./pictures";
import { type Column, PagedTable } from "./table";

type Labels = Load<{ id: string; name: string }[]>;

function RegionRow({ region, onChanged }: { region: Schemas["Region"]; onChanged: () => void }): VNode {
  const params = { path: { regionId: region.id } };
  const rename = (values: Values): Promise<void> =>
    ok(api.PATCH("/regions/{regionId}", { params, body: { name: values.text("name") } })).then(onChanged);
  const remove = (): Promise<void> => ok(api.DELETE("/regions/{regionId}", { params })).then(onChanged);
  return (
    <details class="correction">
      <summary>{region.name}</summary>
      <Form inline action={rename} tone="quiet" submit={t("Rename", "Renombrar")}>
        <Input name="name" label={t("New name", "Nuevo nombre")} value={region.name} required />
      </Form>
      <Form action={remove} tone="link" submit={t("Remove the region", "Quitar la región")} />
    </details>
  );
}

function LabelsCard({
  title,
  label,
  path,
  from,
}: {
  title: string;
  label: string;
  path: "/regions" | "/categories";
  from: Labels;
}): VNode {
  const add = (values: Values): Promise<void> =>
    ok(api.POST(path, { body: { name: values.text("name") } })).then(from.reload);
  return (
    <Card title={title}>
      <Loaded from={from}>
        {(items) =>
          path === "/regions" ? (
            items.map((region) => <RegionRow key={region.id} region={region} onChanged={from.reload} />)
          ) : (
            <p class="chips">
              {items.map(({ id, name }) => (
                <span key={id} class="badge">
                  {name}
                </span>
              ))}
            </p>
          )
        }
      </Loaded>
      <Form inline clears action={add} tone="quiet" submit={t("Add", "Agregar")}>
        <Input name="name" label={label} required />
      </Form>
    </Card>
  );
}

function namesOf(labels: Labels, ids: string[]): string {
  return (labels.result?.value ?? []).flatMap(({ id, name }) => (ids.includes(id) ? [name] : [])).join(", ");
}

export function Spots(): VNode {
  const query = { page: useQuery().number("page", 1) };
  const spots = useLoad(() => ok(api.GET("/spots", { params: { query } })), query);
  const regions = useLoad(allRegions);
  const categories = useLoad(allCategories);
  const columns: Column<Schemas["Spot"]>[] = [
    [t("Name", "Nombre"), (spot) => <a href={`/staff/spots/${spot.id}`}>{spot.name}</a>],
    [t("Region", "Región"), (spot) => namesOf(regions, [spot.regionId])],
    [t("Categories", "Categorías"), (spot) => namesOf(categories, spot.categoryIds)],
  ];
  return (
    <Page
      title={t("Spots", "Lugares")}
      tools={
        <a class="button" href="/staff/spots/new">
          {t("New spot", "Nuevo lugar")}
        </a>
      }
    >
      <PagedTable
        label={t("Spots", "Lugares")}
        from={spots}
        columns={columns}
        empty={t(
          "There are no spots yet. Add a category, then a spot.",
          "Todavía no hay lugares. Agregue una categoría y después un lugar.",
        )}
      />
      <div class="columns">
        <LabelsCard
          title={t("Categories", "Categorías")}
          label={t("New category", "Nueva categoría")}
          path="/categories"
          from={categories}
        />
        <LabelsCard
          title={t("Regions", "Regiones")}
          label={t("New region", "Nueva región")}
          path="/regions"
          from={regions}
        />
      </div>
    </Page>
  );
}

export function SpotEditor(): VNode {
  const { route } = useLocation();
  const spotId = usePathId();
  const found = useLoad(
    () => Promise.all([spotId === "new" ? null : getSpot(spotId), allRegions(), allCategories()]),
    spotId,
  );
  const leave = (): void => route("/staff/spots");
  const retire = (): Promise<void> => ok(api.DELETE("/spots/{spotId}", { params: { path: { spotId } } })).then(leave);

  async function save(values: Values): Promise<void> {
    const body = {
      name: values.text("name"),
      description: values.text("description"),
      image: values.text("image") || null,
      regionId: values.text("regionId"),
      categoryIds: values.list("categoryIds").sort(),
      ...coordinatesIn(values),
    };
    const spot = found.result?.value[0];
    await ok(
      spot
        ? api.PATCH("/spots/{spotId}", {
            params: { path: { spotId } },
            body: withBothCoordinates(onlyChanged(body, { ...spot, categoryIds: spot.categoryIds.toSorted() }), values),
          })
        : api.POST("/spots", { body }),
    );
    leave();
  }

  return (
    <Loaded from={found}>
      {([spot, regions, categories]) => (
        <Page
          title={spot?.name ?? t("New spot", "Nuevo lugar")}
          tools={
            spot && (
              <Form
                action={retire}
                tone="danger"
                submit={t("Retire", "Retirar")}
                confirm={t("Take this spot off the lists for good?", "¿Quitar este lugar de las listas para siempre?")}
              />
            )
          }
        >
          <div class="card">
            <Form action={save} submit={t("Save", "Guardar")}>
              <div class="row">
                <Input name="name" label={t("Name", "Nombre")} value={spot?.name} required />
                <Select
                  name="regionId"
                  label={t("Region", "Región")}
                  value={spot?.regionId}
                  choices={byName(regions)}
                />
              </div>
              <TextArea name="description" label={t("Description", "Descripción")} value={spot?.description} />
              <Chips
                name="categoryIds"
                label={t("Categories", "Categorías")}
                values={spot?.categoryIds}
                choices={byName(categories)}
              />
              <CoordinateFields of={spot} />
              <Pictures single name="image" value={spot?.image ? [spot.image] : []} />
            </Form>
          </div>
        </Page>
      )}
    </Loaded>
  );
}
