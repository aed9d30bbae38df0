/** An error of the AWS SDK 3, or of another client that Smithy generates. */
import type { Explainer } from '../../explainer';
import { dataAt, numberAt, textAt } from '../../../inspect/properties';
import { exchangeDetails, fieldsEqualTo, isStatus } from './exchange';

export const awsSdk: Explainer = {
  name: 'aws-sdk',
  explain(parsed, { isSecret }) {
    const { error } = parsed;
    const metadata = dataAt(error, '$metadata');
    const status = numberAt(metadata, 'httpStatusCode');
    const attempts = numberAt(metadata, 'attempts');
    if ((!isStatus(status) && attempts === undefined) || isSecret('$metadata')) return undefined;

    const idAt = (key: string): string | undefined => (isSecret(key) ? undefined : textAt(metadata, key));
    const [id, extendedId] = [idAt('requestId'), idAt('extendedRequestId')];
    const response = dataAt(error, '$response');
    const request = dataAt(response, 'body', 'req');
    return exchangeDetails(
      parsed,
      {
        method: dataAt(request, 'method'),
        url: urlOf(request),
        sent: { attempts: attempts === 1 ? undefined : attempts },
        status,
        statusText: dataAt(response, 'reason'),
        received: { 'request id': id, 'extended id': extendedId, 'CloudFront id': idAt('cfId') },
        // A body that the SDK could parse has become the error's fields.
        body: textAt(error, '$responseBodyText') ?? textAt(response, 'body'),
      },
      [
        '$metadata',
        ...(isStatus(status) ? ['$fault', '$response', '$responseBodyText'] : []),
        ...fieldsEqualTo(parsed, { Code: textAt(error, 'name'), RequestId: id, HostId: extendedId }),
      ],
    );
  },
};

/** Of one of Node's own requests, whose port is only in the head that it sent. */
function urlOf(request: unknown): string | undefined {
  const [protocol, path] = [textAt(request, 'protocol'), textAt(request, 'path')];
  const host = /^host: (\S+)/im.exec(textAt(request, '_header') ?? '')?.[1];
  return protocol && host && path?.startsWith('/') ? `${protocol}//${host}${path}` : undefined;
}
