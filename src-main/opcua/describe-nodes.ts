import { AttributeIds, ReferenceTypeIds, type DataValue, type NodeId } from 'node-opcua-client';
import { referencesFrom } from './browse.ts';
import { findNode } from './node-ids.ts';
import type { NodeAddress, NodeTraits } from './protocol.ts';
import { inParts, type Session } from './session/open-session.ts';
import { scalarOf } from './values.ts';

export interface Variable {
  id: NodeId;
  traits: NodeTraits;
  /** The text of each of a mode's codes. */
  states: string[] | null;
}

export const NOT_A_SCALAR = 'Its value is not a single number or text.';

const REFUSALS: Record<string, string> = {
  BadNodeIdUnknown: 'The server has no such node.',
  BadNodeIdInvalid: 'The server has no such node.',
  BadAttributeIdInvalid: 'It is a folder or an object, and has no value.',
  BadNotReadable: 'The server does not let it be read.',
  BadUserAccessDenied: 'The server does not let this user read it.',
  BadTooManyMonitoredItems: 'The server will not send this many nodes.',
};

export const refusalOf = (status: string): string => REFUSALS[status] ?? `The server answered ${status}.`;

const PROPERTIES = ['EngineeringUnits', 'EURange', 'EnumStrings'];

/** Each is as the server sent it, which may be anything. */
interface Properties {
  EngineeringUnits?: { displayName?: { text?: unknown } } | null;
  EURange?: { low?: unknown; high?: unknown } | null;
  EnumStrings?: unknown;
}

export const readValues = ({ services, limits }: Session, ids: NodeId[]): Promise<DataValue[]> =>
  inParts(ids, limits.read, (part) =>
    // Any cached value will do, so that no device is polled for it.
    services.read(
      part.map((nodeId) => ({ nodeId, attributeId: AttributeIds.Value })),
      2 ** 31 - 1,
    ),
  );

async function readProperties(session: Session, ids: NodeId[]): Promise<Properties[]> {
  const references = await referencesFrom(session, ids, ReferenceTypeIds.HasProperty);
  const wanted = references.flatMap((some, owner) =>
    (some ?? [])
      .map(({ nodeId, browseName }) => ({ owner, nodeId, name: browseName.name ?? '' }))
      .filter(({ name }) => PROPERTIES.includes(name)),
  );
  const values = await readValues(
    session,
    wanted.map(({ nodeId }) => nodeId),
  );
  const properties = ids.map((): Record<string, unknown> => ({}));
  wanted.forEach(({ owner, name }, i) => (properties[owner][name] = values[i].value.value));
  return properties;
}

function toVariable(
  session: Session,
  id: NodeId,
  { EngineeringUnits, EURange, EnumStrings }: Properties,
): Variable {
  const unit = EngineeringUnits?.displayName?.text;
  const [low, high] = [Number(EURange?.low), Number(EURange?.high)];
  return {
    id,
    traits: {
      namespace: session.namespaces[id.namespace] ?? null,
      unit: (typeof unit === 'string' && unit.trim()) || null,
      range: low < high && Number.isFinite(high - low) ? [low, high] : null,
    },
    states: Array.isArray(EnumStrings)
      ? EnumStrings.map((state: { text?: string } | null) => state?.text ?? '')
      : null,
  };
}

/** For each node, what the server says of it, or why it cannot be a tag. A bad value is no such reason. */
export async function describeNodes(session: Session, nodes: NodeAddress[]): Promise<(Variable | string)[]> {
  const found = nodes.map((node) => findNode(session, node));
  const ids = found.filter((id) => typeof id !== 'string');
  const values = await readValues(session, ids);
  const properties = await readProperties(session, ids);
  let next = 0;
  return found.map((id) => {
    if (typeof id === 'string') return id;
    const [{ statusCode, value }, own] = [values[next], properties[next++]];
    if (Object.hasOwn(REFUSALS, statusCode.name)) return refusalOf(statusCode.name);
    return scalarOf(value) === undefined ? NOT_A_SCALAR : toVariable(session, id, own);
  });
}
