package dev.evac.gateway.access;

import dev.evac.model.fault.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A certificate chain and its private key, in the form in which certificate authorities hand them out. */
public record PemFiles(Path chain, Path key) {
    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END PRIVATE KEY-----");

    /** A store in memory, whose one entry has an empty password. */
    public KeyStore read() {
        Certificate[] certificates = certificates();
        try {
            Matcher pem = KEY.matcher(Files.readString(key, StandardCharsets.ISO_8859_1));
            if (!pem.find()) {
                throw new BadInputException("--tls-key " + key
                        + " has no unencrypted PKCS #8 key. Convert it with: openssl pkcs8 -topk8 -nocrypt -in KEY");
            }
            String algorithm = certificates[0].getPublicKey().getAlgorithm();
            PrivateKey privateKey = KeyFactory.getInstance(algorithm)
                    .generatePrivate(
                            new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
            Signature signature = Signature.getInstance(
                    switch (algorithm) {
                        case "RSA" -> "SHA256withRSA";
                        case "EC" -> "SHA256withECDSA";
                        default -> algorithm;
                    });
            signature.initSign(privateKey);
            byte[] signed = signature.sign();
            signature.initVerify(certificates[0].getPublicKey());
            if (!signature.verify(signed)) {
                throw new GeneralSecurityException("it is another certificate's key");
            }
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry("evac", privateKey, new char[0], certificates);
            return store;
        } catch (IOException | GeneralSecurityException e) {
            throw new BadInputException(
                    "--tls-key " + key + " cannot be used (" + e + "). Give the key of the first certificate in "
                            + chain + ".",
                    e);
        }
    }

    private Certificate[] certificates() {
        try (InputStream in = Files.newInputStream(chain)) {
            Certificate[] found = CertificateFactory.getInstance("X.509")
                    .generateCertificates(in)
                    .toArray(Certificate[]::new);
            if (found.length == 0) {
                throw new GeneralSecurityException("it has no certificate");
            }
            return found;
        } catch (IOException | GeneralSecurityException e) {
            throw new BadInputException(
                    "--tls-cert " + chain + " cannot be used (" + e
                            + "). Give a PEM file with the server's certificate first.",
                    e);
        }
    }
}
