package dev.evac.runtime.faults;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;

/**
 * A network path to a port on loopback, which can be split. As on a real one, nobody is told: connections stay open,
 * and what was sent meanwhile arrives when it heals.
 */
final class Link implements AutoCloseable {
    private final ServerSocket entry = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    private volatile CompletableFuture<Boolean> whole = CompletableFuture.completedFuture(true);

    Link(int target) throws IOException {
        inBackground(() -> {
            while (!entry.isClosed()) {
                Socket client = entry.accept();
                inBackground(() -> {
                    try (client;
                            Socket server = new Socket(entry.getInetAddress(), target)) {
                        inBackground(() -> carry(server, client));
                        carry(client, server);
                    }
                });
            }
        });
    }

    int port() {
        return entry.getLocalPort();
    }

    void split() {
        whole = new CompletableFuture<>();
    }

    void heal() {
        whole.complete(true);
    }

    @Override
    public void close() throws IOException {
        heal();
        entry.close();
    }

    private void carry(Socket from, Socket to) throws IOException {
        try (to) {
            to.setTcpNoDelay(true);
            InputStream in = from.getInputStream();
            OutputStream out = to.getOutputStream();
            byte[] buffer = new byte[1 << 16];
            for (int read = in.read(buffer); whole.join() && read >= 0; read = in.read(buffer)) {
                out.write(buffer, 0, read);
            }
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void inBackground(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException e) {
                // One side has gone, which the other learns from its closed socket.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
