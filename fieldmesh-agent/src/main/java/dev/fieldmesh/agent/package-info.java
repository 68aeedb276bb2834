/** What a program calls to make keys, deploy a plan and run real agents. It may change in any release. */
@NullMarked
package dev.fieldmesh.agent;

import org.jspecify.annotations.NullMarked;
