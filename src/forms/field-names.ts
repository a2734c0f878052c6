const plain = (name: string) =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, "");

/** Whether two names are one, apart from case, spaces and punctuation: "Company ID:" is `company_id`. */
export const isSameFieldName = (a: string, b: string): boolean => plain(a) !== "" && plain(a) === plain(b);
