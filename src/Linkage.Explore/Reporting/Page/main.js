import { data, label } from "report/data.js";
import { startFunnel } from "report/funnel.js";
import { startMap } from "report/map.js";
import { select } from "report/selection.js";
import { startStage } from "report/stage.js";
import { listed, startTable } from "report/table.js";
import { startTradeOff } from "report/trade-off.js";

startFunnel();
if (data.rows > 0) {
  startStage();
  select(listed.find((row) => label("defect", row) === "none") ?? listed[0]);
  startMap();
  startTradeOff();
  startTable();
} else {
  document.querySelectorAll(".of-designs").forEach((panel) => panel.remove());
}
document.body.dataset.ready = "true";
