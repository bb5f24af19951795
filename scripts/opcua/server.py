"""A plant behind an asyncua server on 127.0.0.1. Its one argument is JSON: see `startUaServer`.

Sample k of every node is stamped `origin + k * stepMs`, and its value depends on k alone. So the plant goes on while the
server is down, and a new server's history holds what was missed, as a historian's does.
"""

import asyncio
import json
import logging
import math
import sys
import time
from datetime import datetime, timedelta, timezone
from pathlib import Path

from asyncua import Server, ua
from asyncua.common.utils import ServiceError
from asyncua.crypto.cert_gen import setup_self_signed_certificate
from asyncua.crypto.permission_rules import User, UserRole
from asyncua.server.uaprocessor import UaProcessor
from cryptography.x509.oid import ExtendedKeyUsageOID

config = json.loads(sys.argv[1])
folder = Path(config["folder"])
EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)
URI = "urn:test:plant-server"
POLICIES = {
    "encrypt": ua.SecurityPolicyType.Basic256Sha256_SignAndEncrypt,
    "sign": ua.SecurityPolicyType.Basic256Sha256_Sign,
    "none": ua.SecurityPolicyType.NoSecurity,
}
STATUSES = {
    3: ua.StatusCodes.BadSensorFailure,
    6: ua.StatusCodes.GoodLocalOverride,
    8: ua.StatusCodes.UncertainLastUsableValue,
}
Type = ua.VariantType


def triangle(k):
    return abs(k % 120 - 60) / 30 - 1


def noise(k, seed=0):
    return (math.sin(k * 12.9898 + seed * 78.233) * 43758.5453) % 1 - 0.5


# A sticking valve: OP ramps, and the flow jumps each time that it turns.
NODES = {
    "FIC101.PV": (Type.Double, lambda k: round(50 + (2 if k % 120 < 60 else -2) + 0.2 * noise(k), 3)),
    "FIC101.OP": (Type.Double, lambda k: round(40 + 3 * triangle(k), 3)),
    "FIC101.SP": (Type.Double, lambda k: 50.0),
    "FIC101.MODE": (Type.UInt32, lambda k: 1),
    "Kinds.Count": (Type.Int64, lambda k: k - 5_000_000_000),
    "Kinds.Quality": (Type.Double, float),
    "Kinds.Tenths": (Type.Float, lambda k: k % 1000 / 10),
    "Kinds.Running": (Type.Boolean, lambda k: k % 2 == 0),
    "Kinds.Grade": (Type.String, lambda k: "=A<b>" if k % 2 else "B"),
    "Faults.Future": (Type.Double, float),
    "Faults.Ahead": (Type.Double, float),
}
SHIFTS = {"Faults.Future": timedelta(days=3650), "Faults.Ahead": timedelta(hours=2)}

if config.get("loops"):
    NODES = {}
    for n in range(config["loops"]):
        wave = lambda k, n=n: math.sin(k / (10 + n % 20))
        NODES |= {
            f"FIC{1000 + n}.PV": (Type.Double, lambda k, n=n, w=wave: round(50 + 2 * w(k) + noise(k, n), 3)),
            f"FIC{1000 + n}.OP": (Type.Double, lambda k, n=n, w=wave: round(40 - 3 * w(k - 5) + noise(k, -n), 3)),
            f"FIC{1000 + n}.SP": (Type.Double, lambda k: 50.0),
            f"TI{1000 + n}.PV": (Type.Double, lambda k, n=n, w=wave: round(80 + w(k - 2) + noise(k, n + 0.5), 3)),
        }


def sample(name, k):
    kind, value_at = NODES[name]
    stamp = EPOCH + timedelta(milliseconds=config["origin"] + k * config["stepMs"]) + SHIFTS.get(name, timedelta())
    status = STATUSES.get(k % 10, 0) if name == "Kinds.Quality" else 0
    return ua.DataValue(ua.Variant(value_at(k), kind), ua.StatusCode(status), SourceTimestamp=stamp)


def due():
    return int((time.time() * 1000 - config["origin"]) // config["stepMs"])


def note_services():
    """Writes down each kind of request that any client makes."""
    process, seen = UaProcessor._process_message, set()

    async def noting(self, typeid, *rest):
        if typeid.Identifier not in seen:
            seen.add(typeid.Identifier)
            with open(folder / "services.txt", "a") as file:
                print(ua.ObjectIdNames[typeid.Identifier].split("Request")[0], file=file)
        return await process(self, typeid, *rest)

    UaProcessor._process_message = noting


class Users:
    def get_user(self, iserver, username=None, password=None, certificate=None):
        return User(role=UserRole.User) if password == config.get("password") else None


async def secure(server):
    key, certificate = folder / "key.pem", folder / "certificate.der"
    uses = [ExtendedKeyUsageOID.SERVER_AUTH, ExtendedKeyUsageOID.CLIENT_AUTH]
    await setup_self_signed_certificate(key, certificate, URI, "127.0.0.1", uses, {"organizationName": "Test plant"})
    await server.load_certificate(certificate)
    await server.load_private_key(key)
    server.set_security_policy([POLICIES[name] for name in config["securities"]])
    server.set_identity_tokens([ua.UserNameIdentityToken if config.get("password") else ua.AnonymousIdentityToken])
    if config.get("distrustsClients"):

        async def refuse(*_):
            raise ServiceError(ua.StatusCodes.BadCertificateUntrusted)

        server.set_certificate_validator(refuse)


async def add_nodes(server, k):
    for other in range(config.get("otherNamespaces", 0)):
        await server.register_namespace(f"urn:test:other-{other}")
    ns = await server.register_namespace("urn:test:plant")
    unit = await server.nodes.objects.add_folder(ua.NodeId("Unit", ns), "Unit")
    owners, nodes = {}, {}
    for name in NODES:
        owner, leaf = name.split(".")
        if owner not in owners:
            owners[owner] = await unit.add_object(ua.NodeId(owner, ns), owner)
        nodes[name] = await owners[owner].add_variable(ua.NodeId(name, ns), leaf, ua.Variant(NODES[name][1](k), NODES[name][0]))
        await server.write_attribute_value(nodes[name].nodeid, sample(name, k))
    if "Faults" in owners:
        await owners["Faults"].add_variable(ua.NodeId("Faults.Array", ns), "Array", [1.0, 2.0])
        flow = nodes["FIC101.PV"]
        await flow.add_property(ns, "EngineeringUnits", ua.EUInformation(DisplayName=ua.LocalizedText("m³/h")))
        await flow.add_property(ns, "EURange", ua.Range(0.0, 120.0))
        await nodes["FIC101.MODE"].add_property(ns, "EnumStrings", [ua.LocalizedText(t) for t in ("MAN", "AUTO")])
    return nodes


async def main():
    logging.disable(logging.CRITICAL)
    note_services()
    server = Server(user_manager=Users())
    await server.init()
    server.set_endpoint(f"opc.tcp://127.0.0.1:{config['port']}")
    server.set_server_name("Test plant")
    await server.set_application_uri(URI)
    await secure(server)
    k = due()
    nodes = await add_nodes(server, k)
    storage = server.iserver.history_manager.storage if config["hasHistory"] else None

    if storage:
        read_history = storage.read_node_history

        async def read_or_fail(node, *rest):
            # This fails the whole request, whatever other nodes it names.
            if node.Identifier == "Faults.Future":
                raise RuntimeError("damaged")
            return await read_history(node, *rest)

        storage.read_node_history = read_or_fail

    async def record(name, value):
        if storage:
            await storage.save_node_value(nodes[name].nodeid, value)

    for name, node in nodes.items() if storage else ():
        await storage.new_historized_node(node.nodeid, None, 0)
        for earlier in range(k + 1):
            await record(name, sample(name, earlier))
    async with server:
        print(server.bserver.port, flush=True)
        while True:
            while k < due():
                k += 1
                for name, node in nodes.items():
                    value = sample(name, k)
                    await record(name, value)
                    await server.write_attribute_value(node.nodeid, value)
                await asyncio.sleep(0)
            await asyncio.sleep(0.02)


asyncio.run(main())
