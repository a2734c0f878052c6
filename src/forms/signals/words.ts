import type { Idea } from "./ideas.ts";
import { arabic } from "./languages/arabic.ts";
import { bulgarian } from "./languages/bulgarian.ts";
import { catalan } from "./languages/catalan.ts";
import { chinese } from "./languages/chinese.ts";
import { croatian } from "./languages/croatian.ts";
import { czech } from "./languages/czech.ts";
import { danish } from "./languages/danish.ts";
import { dutch } from "./languages/dutch.ts";
import { english } from "./languages/english.ts";
import { estonian } from "./languages/estonian.ts";
import { finnish } from "./languages/finnish.ts";
import { french } from "./languages/french.ts";
import { german } from "./languages/german.ts";
import { greek } from "./languages/greek.ts";
import { hebrew } from "./languages/hebrew.ts";
import { hindi } from "./languages/hindi.ts";
import { hungarian } from "./languages/hungarian.ts";
import { indonesian } from "./languages/indonesian.ts";
import { italian } from "./languages/italian.ts";
import { japanese } from "./languages/japanese.ts";
import { korean } from "./languages/korean.ts";
import { latvian } from "./languages/latvian.ts";
import { lithuanian } from "./languages/lithuanian.ts";
import { norwegian } from "./languages/norwegian.ts";
import { persian } from "./languages/persian.ts";
import { polish } from "./languages/polish.ts";
import { portuguese } from "./languages/portuguese.ts";
import { romanian } from "./languages/romanian.ts";
import { russian } from "./languages/russian.ts";
import { slovak } from "./languages/slovak.ts";
import { slovenian } from "./languages/slovenian.ts";
import { spanish } from "./languages/spanish.ts";
import { swedish } from "./languages/swedish.ts";
import { thai } from "./languages/thai.ts";
import { turkish } from "./languages/turkish.ts";
import { ukrainian } from "./languages/ukrainian.ts";
import { vietnamese } from "./languages/vietnamese.ts";

/** Every language is tried on every page, since pages mix them and often declare the wrong one. */
export const LANGUAGES = {
  arabic,
  bulgarian,
  catalan,
  chinese,
  croatian,
  czech,
  danish,
  dutch,
  english,
  estonian,
  finnish,
  french,
  german,
  greek,
  hebrew,
  hindi,
  hungarian,
  indonesian,
  italian,
  japanese,
  korean,
  latvian,
  lithuanian,
  norwegian,
  persian,
  polish,
  portuguese,
  romanian,
  russian,
  slovak,
  slovenian,
  spanish,
  swedish,
  thai,
  turkish,
  ukrainian,
  vietnamese,
};

const NARROWER: Partial<Record<Idea, Idea[]>> = { username: ["user", "accountNumber"] };

export const wordsFor = (idea: Idea): string[] => [
  ...Object.values(LANGUAGES).flatMap((words) => words[idea] ?? []),
  ...(NARROWER[idea] ?? []).flatMap(wordsFor),
];
