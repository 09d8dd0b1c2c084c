// What a site says of the things that it cannot do.
import { el } from "../shared/dom.js";

/** In place of the "Your data" tab. */
export const needsServer = () =>
  el(
    "section.site-notice",
    { role: "main", hidden: true },
    el("h1", {}, "Your own runs need the server"),
    el("p", {}, "This site is plain files, and your browser works out all that it shows. Fitting an emulator to a climate model's runs takes Python, as do NetCDF files and movies."),
    el("p", {}, "Install climsketch and run ", el("code", {}, "climsketch serve"), ": the same page opens, with all of these. ", el("code", {}, "climsketch site"), " then makes a site like this one of your own emulators."),
    el("p", {}, "Your own scenario does work here: drop its CSV file on the CO₂ chart under Explore."),
  );

/** In place of the page, since a browser lets a file read no other. */
export const needsWebSpace = () =>
  el(
    "section.site-notice",
    { role: "main" },
    el("h1", {}, "Open this site through a web server"),
    el("p", {}, "A page that is opened from disk may not read the files beside it. Copy the whole folder to any web space."),
    el("p", {}, "To try it first, run ", el("code", {}, "python -m http.server"), " in the folder, and open the address that it prints."),
    el("p", {}, "For one file that does open from disk, use ", el("code", {}, "climsketch export"), "."),
  );
