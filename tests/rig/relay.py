"""A TCP relay on loopback that can lose, hold or cut what passes through it, as a network does."""

import asyncio
import contextlib
import threading

_loop = asyncio.new_event_loop()
threading.Thread(target=_loop.run_forever, daemon=True).start()


class Link:
    """One connection through the relay."""

    def __init__(self):
        self.greeting = b""
        self.is_silent = False
        self.loses_next_reply = False


class Relay:
    def __init__(self, port, target, host="127.0.0.1"):
        """`target` is a port on loopback, or the path of a Unix socket."""
        self.host, self.port, self.target = host, port, target
        self.links, self.tasks = set(), set()
        self.held, self.marker = None, None
        self.server = None

    def start(self):
        listening = asyncio.start_server(self.serve, self.host, self.port)
        self.server = asyncio.run_coroutine_threadsafe(listening, _loop).result()

    def stop(self):
        _loop.call_soon_threadsafe(self.server.close)

    def partition(self, client=b""):
        """Holds all traffic, or that of the connections whose first bytes name `client`, until `heal`."""
        self.held = client

    def heal(self):
        self.held = None

    def silence(self):
        """The open connections stay open, and nothing passes through them ever again. New ones work."""
        for link in list(self.links):
            link.is_silent = True

    def lose_reply_to(self, marker):
        """The next request that contains `marker` reaches the server, and its connection is cut before the reply."""
        self.marker = marker

    async def serve(self, from_client, to_client):
        link, writers = Link(), [to_client]
        self.links.add(link)
        self.tasks.add(asyncio.current_task())
        with contextlib.suppress(OSError):
            from_server, to_server = await (asyncio.open_connection("127.0.0.1", self.target)
                                            if isinstance(self.target, int) else asyncio.open_unix_connection(self.target))
            writers.append(to_server)
            pumps = [asyncio.create_task(self.pump(link, from_client, to_server, is_request=True)),
                     asyncio.create_task(self.pump(link, from_server, to_client, is_request=False))]
            await asyncio.wait(pumps, return_when=asyncio.FIRST_COMPLETED)
            if link.is_silent:
                # Neither end learns that the other has gone.
                await asyncio.wait(pumps, timeout=120)
            for pump in pumps:
                pump.cancel()
        for writer in writers:
            writer.close()
        self.links.discard(link)
        self.tasks.discard(asyncio.current_task())

    async def pump(self, link, source, sink, is_request):
        with contextlib.suppress(OSError):
            while True:
                data = await source.read(1 << 18)
                link.greeting = link.greeting or data[:200]
                while self.held is not None and self.held in link.greeting:
                    await asyncio.sleep(0.05)
                if not data or (link.loses_next_reply and not is_request):
                    return
                if is_request and self.marker and self.marker in data:
                    link.loses_next_reply, self.marker = True, None
                if not link.is_silent:
                    sink.write(data)
                    await sink.drain()
