// Writes the dashboards' JSON. With --check, it fails if a file is not what it would write.
import { readFileSync, writeFileSync } from "node:fs";
import { health } from "./health";
import { network } from "./network";
import { power } from "./power";
import { station } from "./station";

for (const [name, dashboard] of Object.entries({ network, station, power, health })) {
  const file = `dashboards/${name}.json`;
  const json = JSON.stringify(dashboard, null, 2) + "\n";
  if (!process.argv.includes("--check")) {
    writeFileSync(file, json);
  } else if (readFileSync(file, "utf8") !== json) {
    console.error(`sink/grafana/${file} differs from its source. Run "npm run build" in sink/grafana.`);
    process.exitCode = 1;
  }
}
