"""Names that the sources lack or spell otherwise than people do. The lists are model-written."""

# Where GeoNames names a country otherwise than climsketch does.
COUNTRIES = {
    "AX": "Åland", "BL": "St-Barthélemy", "BQ": "Caribbean Netherlands", "CG": "Congo",
    "CI": "Côte d'Ivoire", "CW": "Curaçao", "FO": "Faeroe Islands", "KN": "St. Kitts and Nevis",
    "MF": "St-Martin", "NL": "Netherlands", "PM": "St. Pierre and Miquelon",
    "PN": "Pitcairn Islands", "PS": "Palestine", "RE": "Réunion", "ST": "São Tomé and Principe",
    "TF": "French Southern and Antarctic Lands", "TL": "Timor-Leste",
    "US": "United States of America", "VC": "St. Vincent and the Grenadines",
    "WF": "Wallis and Futuna Islands",
}  # fmt: skip
DISSOLVED = ("AN", "CS")
WITHOUT_CODE = {"Somaliland": "SO", "Northern Cyprus": "CY"}  # and where GeoNames files them

# A release took these, so they keep their meaning whatever else comes to share them.
RELEASED_NAMES = {
    "CD": "DR Congo", "CI": "Ivory Coast", "CV": "Cape Verde", "CZ": "Czech Republic",
    "FO": "Faroe Islands", "GB": "Britain; Great Britain; UK", "MM": "Burma", "NL": "Holland",
    "SZ": "Swaziland", "TL": "East Timor", "TR": "Türkiye", "AE": "UAE",
    "US": "United States; US; USA",
}  # fmt: skip
# Everyday names, and those of the World Bank's and the UN's tables.
OTHER_NAMES = {
    "AE": "Emirates", "AG": "Antigua", "BA": "Bosnia; Bosnia-Herzegovina", "BS": "Bahamas, The",
    "CD": "DRC; Congo, Dem. Rep.; Congo-Kinshasa; Democratic Republic of Congo; Zaire; Congo DR",
    "CG": "Congo, Rep.; Congo-Brazzaville; Republic of Congo", "CN": "PRC; Mainland China",
    "EG": "Egypt, Arab Rep.", "FK": "Falklands; Malvinas", "FM": "Micronesia, Fed. Sts.",
    "FO": "Faroes", "GM": "Gambia, The", "HK": "Hong Kong SAR, China; China, Hong Kong SAR",
    "IE": "Republic of Ireland; Eire", "IR": "Iran, Islamic Rep.; Persia", "KN": "St Kitts",
    "KP": "DPRK; Korea, Dem. People's Rep.; Korea, North", "LA": "Lao PDR", "LK": "Ceylon",
    "KR": "Korea, Rep.; Korea, South", "MK": "Macedonia", "PG": "PNG", "SA": "KSA",
    "MO": "Macau; Macao SAR, China; China, Macao SAR", "PS": "West Bank and Gaza",
    "NL": "Netherlands (Kingdom of the)", "NZ": "Aotearoa", "SJ": "Svalbard", "TR": "Turkiye",
    "TW": "Chinese Taipei", "US": "America", "VA": "Vatican City; Holy See", "VE": "Venezuela, RB",
    "VI": "Virgin Islands (U.S.)", "XK": "Republic of Kosovo", "YE": "Yemen, Rep.",
    "ZA": "RSA", "CH": "Suisse; Svizzera", "BE": "Belgique", "IN": "Bharat",
}  # fmt: skip

CONTINENTS = {
    "AF": "Africa", "AS": "Asia", "EU": "Europe", "NA": "North America", "OC": "Oceania",
    "SA": "South America",
}  # fmt: skip

# Natural Earth's pieces that ISO 3166 lists as, or under, another country.
COUNTRY_OF_PIECE = {
    "Guadeloupe": "GP", "Martinique": "MQ", "Guyane française": "GF", "La Réunion": "RE",
    "Mayotte": "YT", "Svalbard": "SJ", "Bouvet Island": "BV", "Christmas Island": "CX",
    "Cocos (Keeling) Islands": "CC", "Bonaire": "BQ", "Saba": "BQ", "St. Eustatius": "BQ",
    "Crimea": "UA", "Sevastopol": "UA",
}  # fmt: skip

# Natural Earth's name -> the English one. The first stays as another name.
STATES = {
    "Xizang": "Tibet", "Inner Mongol": "Inner Mongolia", "Bayern": "Bavaria", "Hessen": "Hesse",
    "Niedersachsen": "Lower Saxony", "Nordrhein-Westfalen": "North Rhine-Westphalia",
    "Rheinland-Pfalz": "Rhineland-Palatinate", "Sachsen": "Saxony", "Thüringen": "Thuringia",
    "Sachsen-Anhalt": "Saxony-Anhalt", "Seien-et-Marne": "Seine-et-Marne", "Lisboa": "Lisbon",
    "Haute-Rhin": "Haut-Rhin", "Orissa": "Odisha", "Uttaranchal": "Uttarakhand", "Wien": "Vienna",
    "K.P.": "Khyber Pakhtunkhwa", "Sind": "Sindh", "Baluchistan": "Balochistan", "Tirol": "Tyrol",
    "Northern Areas": "Gilgit-Baltistan", "Kriti": "Crete", "Attiki": "Attica", "Aoste": "Aosta",
    "Al Qahirah": "Cairo", "Al Iskandariyah": "Alexandria", "Jakarta Raya": "Jakarta",
    "Bangkok Metropolis": "Bangkok", "Moskva": "Moscow", "Moskovsskaya": "Moscow Oblast",
    "City of St. Petersburg": "Saint Petersburg", "Kiev City": "Kyiv", "Kiev": "Kyiv Oblast",
    "Orange Free State": "Free State", "F.C.T.": "Islamabad Capital Territory",
}  # fmt: skip

# Here Natural Earth has counties or provinces. They are gathered into GeoNames' larger divisions.
GATHERED = ("GB", "ES", "IT", "FR", "BE")
DIVISIONS = {
    "FR.11": "Île-de-France", "FR.24": "Centre-Val de Loire", "FR.27": "Bourgogne-Franche-Comté",
    "FR.28": "Normandy", "FR.32": "Hauts-de-France", "FR.44": "Grand Est", "FR.53": "Brittany",
    "FR.52": "Pays de la Loire", "FR.75": "Nouvelle-Aquitaine", "FR.76": "Occitanie",
    "FR.84": "Auvergne-Rhône-Alpes", "FR.93": "Provence-Alpes-Côte d'Azur", "FR.94": "Corsica",
    "ES.54": "Castilla-La Mancha", "ES.55": "Castile and León", "ES.60": "Valencian Community",
    "IT.02": "Basilicata", "IT.07": "Lazio", "IT.10": "Marche", "BE.BRU": "Brussels",
}  # fmt: skip
OTHER_STATE_NAMES = {"Catalonia": "Cataluña", "Wales": "Cymru", "Basque Country": "Euskadi"}
# States that are younger than the outlines, by GeoNames' division.
NEW_STATES = {"IN.40": "Telangana", "IN.41": "Ladakh"}
OTHER_TOWN_NAMES = {
    "New York City": "NYC", "Rio de Janeiro": "Rio", "Newcastle upon Tyne": "Newcastle",
    "Québec": "Quebec City",
}  # fmt: skip

# Suburbs and districts that GeoNames counts as larger than the cities that they belong to.
DISTRICTS = (
    "Al Başrah al Qadīmah; Al Mawşil al Jadīdah; Budta; Faaa; Kakamega; Kallakurichi; Malingao; "
    "Mohammadpur; Nasinu; Puyang; Rasapūdipalem; Shibganj; Takeo; Warder; Wuzhong; Zapopan"
)
