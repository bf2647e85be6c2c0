// Takes each kind of user through their path. POSADA_PROGRAM names the server's binary.
import { after, before, describe } from "node:test";
import { analystJourneys } from "./analyst.mjs";
import { deskJourneys } from "./desk.mjs";
import { detourJourneys } from "./detours.mjs";
import { forecastJourneys } from "./forecast.mjs";
import { mapJourneys, startTileServer, tileJourney } from "./map.mjs";
import { numberJourneys } from "./numbers.mjs";
import { ownerJourneys } from "./owner.mjs";
import { pastJourneys } from "./past.mjs";
import { paymentJourneys } from "./payments.mjs";
import { phraseChecks } from "./phrases.mjs";
import { planJourneys } from "./plan.mjs";
import { guessingJourney, priceJourneys } from "./prices.mjs";
import { ruleJourneys } from "./rules.mjs";
import { staffJourneys } from "./staff.mjs";
import { openStage } from "./stage.mjs";
import { travellerJourneys } from "./traveller.mjs";

describe("the web app", () => {
  const stage = {};
  before(async () => Object.assign(stage, await openStage()));
  after(() => stage.close());

  travellerJourneys(stage);
  staffJourneys(stage);
  analystJourneys(stage);
  forecastJourneys(stage);
  numberJourneys(stage);
  pastJourneys(stage);
  detourJourneys(stage);
  priceJourneys(stage);
  ruleJourneys(stage);
  planJourneys(stage);
  deskJourneys(stage);
  paymentJourneys(stage);
  mapJourneys(stage);
  guessingJourney(stage);
  phraseChecks();
});

for (const locale of ["en-GB", "es-UY"])
  describe(`an empty server, in ${locale}`, () => {
    const stage = {};
    before(async () => Object.assign(stage, await openStage({ demo: false })));
    after(() => stage.close());
    ownerJourneys(stage, locale);
  });

describe("a server with map tiles", () => {
  const stage = {};
  before(async () => {
    stage.tiles = await startTileServer();
    Object.assign(stage, await openStage({ demo: false, settings: stage.tiles.flags }));
  });
  after(() => stage.close().finally(stage.tiles.stop));
  tileJourney(stage);
});
