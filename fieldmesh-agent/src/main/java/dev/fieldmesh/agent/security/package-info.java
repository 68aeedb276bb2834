/** Keys, and links that are authenticated and encrypted. */
@NullMarked
package dev.fieldmesh.agent.security;

import org.jspecify.annotations.NullMarked;
