/** The characters that XML 1.0 cannot hold, even escaped. */
export const NOT_IN_XML = /[^\t\n\r -\ufffd]/g;

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
