package dev.stepdown.brep;

/**
 * What tells a product from others, beside its name. Each text is empty if the file gives none.
 *
 * @param security the level of its classification, such as "confidential"
 * @param approval its status, such as "approved"
 */
public record Identity(
    String number, String description, String revision, String security, String approval) {
  public static final Identity NONE = new Identity("", "", "", "", "");
}
