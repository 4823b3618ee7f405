/** The start of a UML model, up to the name of its root element. */
export const XMI_START =
  /^(?:\s|<\?[^>]*>|<!--(?:[^-]|-(?!-))*-->|<!DOCTYPE[^>]*>)*<(?:(?:\w+:)?XMI|uml:\w+)[\s>]/;
