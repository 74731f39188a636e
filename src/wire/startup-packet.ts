import { isUtf8 } from 'node:buffer';
import { encodingNamed } from '../../catalog/encodings.ts';
import { ByteReader } from '../bytes/byte-reader.ts';
import { decodeText } from '../bytes/client-text.ts';
import { singleByteEncoding } from '../bytes/single-byte-encoding.ts';
import { FatalError } from './fatal-error.ts';
import { decodeWhole } from './frontend-messages.ts';

const MAJOR_VERSION = 3;
export const PROTOCOL_VERSION = MAJOR_VERSION << 16;

const CANCEL_REQUEST_CODE = 80877102;
const SSL_REQUEST_CODE = 80877103;
const GSSENC_REQUEST_CODE = 80877104;
const PROTOCOL_OPTION_PREFIX = '_pq_.';

export type Parameter = readonly [name: string, value: string];

export interface StartupMessage {
  readonly kind: 'StartupMessage';
  readonly minorVersion: number;
  readonly parameters: readonly Parameter[];
  /** The names of the protocol extensions that the client asks for. */
  readonly protocolOptions: readonly string[];
}

export interface CancelRequest {
  readonly kind: 'CancelRequest';
  readonly processId: number;
  readonly secretKey: number;
}

export type StartupPacket =
  StartupMessage | CancelRequest | { readonly kind: 'SSLRequest' } | { readonly kind: 'GSSENCRequest' };

export function decodeStartupPacket(body: Buffer): StartupPacket {
  return decodeWhole(new ByteReader(body), (reader): StartupPacket => {
    const code = reader.uint32();
    switch (code) {
      case SSL_REQUEST_CODE:
        return { kind: 'SSLRequest' };
      case GSSENC_REQUEST_CODE:
        return { kind: 'GSSENCRequest' };
      case CANCEL_REQUEST_CODE:
        return { kind: 'CancelRequest', processId: reader.int32(), secretKey: reader.int32() };
      default:
        return readStartupMessage(code >>> 16, code & 0xffff, reader);
    }
  });
}

function readStartupMessage(majorVersion: number, minorVersion: number, reader: ByteReader): StartupMessage {
  if (majorVersion !== MAJOR_VERSION) {
    const message = `unsupported frontend protocol ${majorVersion}.${minorVersion}: server supports 3.0 to 3.0`;
    throw new FatalError('feature_not_supported', message);
  }
  const parameters: (readonly [name: string, value: Buffer])[] = [];
  const protocolOptions: string[] = [];
  for (let name = reader.cstring(); name !== ''; name = reader.cstring()) {
    const value = reader.terminatedBytes();
    if (name.startsWith(PROTOCOL_OPTION_PREFIX)) protocolOptions.push(name);
    else parameters.push([name, value]);
  }
  return { kind: 'StartupMessage', minorVersion, parameters: decodeValues(parameters), protocolOptions };
}

/** The protocol gives these no encoding. Most clients send UTF-8 whatever they ask for, and the rest what they ask for. */
function decodeValues(parameters: readonly (readonly [name: string, value: Buffer])[]): Parameter[] {
  const requested = new Map(parameters).get('client_encoding')?.toString() ?? '';
  const encoding = singleByteEncoding(encodingNamed(requested) ?? '');
  return parameters.map(([name, value]) => [name, decodeText(value, isUtf8(value) ? undefined : encoding)]);
}
