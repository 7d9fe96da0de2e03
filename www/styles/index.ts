import base from "./base.css";
import callout from "./callout.css";
import compare from "./compare.css";
import layout from "./layout.css";
import model from "./model.css";
import panel from "./panel.css";
import pmi from "./pmi.css";
import rows from "./rows.css";
import views from "./views.css";

export default [base, layout, rows, views, panel, model, callout, pmi, compare].join("\n");
