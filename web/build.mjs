// Bundles the two apps and their map into the folder given, each file gzipped too. CMake compiles that folder into the server.
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const folder = process.argv[2];
const { outputFiles } = await build({
  entryPoints: { traveller: "src/traveller/main.tsx", staff: "src/staff/main.tsx", map: "src/map/main.ts" },
  outdir: folder,
  bundle: true,
  minify: true,
  format: "esm",
  target: ["es2022", "safari16"],
  external: ["/assets/*", "/app/*"],
  // Leaflet's styles name pictures for controls and markers that the map does not use.
  loader: { ".png": "empty" },
  write: false,
});

mkdirSync(folder, { recursive: true });
for (const { path, contents } of outputFiles) {
  writeFileSync(join(folder, basename(path)), contents);
  writeFileSync(join(folder, `${basename(path)}.gz`), gzipSync(contents, { level: 9 }));
}
for (const page of ["traveller.html", "staff.html"]) copyFileSync(join("pages", page), join(folder, page));
