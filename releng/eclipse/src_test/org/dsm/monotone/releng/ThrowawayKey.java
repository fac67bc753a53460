package org.dsm.monotone.releng;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A secret PGP key that lasts as long as one test's folder. The user's keyring is not touched. */
record ThrowawayKey(Path file, String fingerprint) {
  static final String PASSPHRASE = "for one test";

  static ThrowawayKey create(Path home) throws IOException {
    Path file = Files.createDirectory(home).resolve("secret.asc");
    try {
      gpg(home, "--quick-generate-key", "Throwaway", "rsa2048", "sign", "never");
      gpg(home, "--armor", "--output", file, "--export-secret-keys");
      String listing = gpg(home, "--with-colons", "--list-keys");
      String fingerprint =
          Pattern.compile("fpr:+(\\w+)")
              .matcher(listing)
              .results()
              .findFirst()
              .orElseThrow()
              .group(1);
      return new ThrowawayKey(file, fingerprint.toLowerCase(Locale.ROOT));
    } finally {
      Host.run(List.of("gpgconf", "--homedir", home, "--kill", "gpg-agent"));
    }
  }

  private static String gpg(Path home, Object... arguments) throws IOException {
    Stream<Object> common =
        Stream.of(
            "gpg",
            "--homedir",
            home,
            "--batch",
            "--pinentry-mode=loopback",
            "--passphrase",
            PASSPHRASE);
    return Host.run(Stream.concat(common, Stream.of(arguments)).toList());
  }
}
