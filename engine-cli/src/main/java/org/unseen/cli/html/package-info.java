/**
 * Self-contained HTML pages with inline SVG charts. Text is escaped by construction, and a page
 * needs no script, font or network, so the same content gives the same bytes everywhere.
 */
@NullMarked
package org.unseen.cli.html;

import org.jspecify.annotations.NullMarked;
