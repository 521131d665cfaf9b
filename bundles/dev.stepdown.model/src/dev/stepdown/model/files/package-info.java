/** Files as the system has them: names, streams, compression and checksums. */
package dev.stepdown.model.files;
