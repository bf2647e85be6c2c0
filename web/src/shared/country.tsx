import type { VNode } from "preact";
import { type Labelled, Select } from "./fields";
import { locale } from "./language";

// ISO 3166-1. Intl names a country but cannot list them.
const codes = `
  AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS BT BV BW BY BZ CA
  CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH ER ES ET FI FJ FK FM FO FR GA
  GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP
  KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ MR MS
  MT MU MV MW MX MY MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY QA RE RO RS
  RU RW SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM TN TO TR TT TV TW
  TZ UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS YE YT ZA ZM ZW`;

const names = new Intl.DisplayNames(locale, { type: "region" });

export function countryName(code: string): string {
  return /^[A-Z]{2}$/.test(code) ? (names.of(code) ?? code) : code;
}

const countries = codes
  .trim()
  .split(/\s+/)
  .map((code): [string, string] => [code, countryName(code)])
  .sort(([, one], [, other]) => one.localeCompare(other, locale));

interface CountryProps extends Labelled {
  value?: string | null;
  /** The words for the first choice, whose value is empty. */
  none?: string;
  onChange?: (code: string) => void;
}

export function CountrySelect({ value, none = "—", ...select }: CountryProps): VNode {
  return <Select {...select} value={value ?? ""} choices={[["", none], ...countries]} />;
}
