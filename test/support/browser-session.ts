/** The header with which a browser would send back the cookies that this answer set. */
export function cookiesOf({ headers }) {
  const pairs = headers.getSetCookie().map((cookie) => cookie.split(';')[0]);
  return { cookie: pairs.filter((pair) => !pair.endsWith('=')).join('; ') };
}

export function tokenOf(link) {
  return /#token=([\w-]+)/.exec(link)[1];
}
