import { fieldsInOrder } from "../../model/fields.js";

/** The namespace ends in the version of the format. */
export const MODEL_NAMESPACE_STEM = "urn:specsite:model:";
export const MODEL_NAMESPACE = `${MODEL_NAMESPACE_STEM}1`;

/** The fields that are elements, in the order of the schema. The others are attributes. */
export const ELEMENT_FIELDS = fieldsInOrder(
  "name subject testType methodType source anchors classification dependencies indirectDependencies implements belongsTo members targets references text description purpose method parts steps conditions guidance examples unknownFields",
).filter(({ name }) => name !== "number" && name !== "abstract");
