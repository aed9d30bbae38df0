/** A TLS connection that was refused. No hint switches a check off. */
import { advising } from './advice';

const TRUST = 'name its PEM file in NODE_EXTRA_CA_CERTS when Node starts, or pass it as the ca option.';
const UNKNOWN_ISSUER = `the server leaves out an intermediate certificate, or its CA is unknown to Node. If you trust that CA, ${TRUST}`;

const HINTS = new Map([
  ['DEPTH_ZERO_SELF_SIGNED_CERT', `if you trust this server's certificate, ${TRUST}`],
  [
    'SELF_SIGNED_CERT_IN_CHAIN',
    `the chain ends in a private CA, such as a company proxy's. If you trust that CA, ${TRUST}`,
  ],
  ['UNABLE_TO_VERIFY_LEAF_SIGNATURE', UNKNOWN_ISSUER],
  ['UNABLE_TO_GET_ISSUER_CERT_LOCALLY', UNKNOWN_ISSUER],
  [
    'CERT_HAS_EXPIRED',
    "the server's certificate, or one in its chain, must be renewed, unless this machine's clock is wrong.",
  ],
  ['CERT_NOT_YET_VALID', "check this machine's clock against the certificate's start date."],
  [
    'ERR_TLS_CERT_ALTNAME_INVALID',
    'connect by a name that the certificate lists, or issue one with this host in its subjectAltName.',
  ],
]);

export const certificates = advising('certificates', ({ code, message }) =>
  /SSL routines.*wrong version number/.test(message)
    ? 'the other side did not answer in TLS. Check the port, and whether it serves plain http:// or needs STARTTLS.'
    : HINTS.get(String(code)),
);
