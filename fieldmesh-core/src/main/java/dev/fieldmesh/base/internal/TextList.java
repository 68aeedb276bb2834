package dev.fieldmesh.base.internal;

/** Many short strings in one buffer, at four bytes of overhead each where a String takes forty. */
public final class TextList {
    private final StringBuilder characters = new StringBuilder();
    private final IntList ends = new IntList();

    public void add(String text) {
        characters.append(text);
        ends.add(characters.length());
    }

    public String get(int index) {
        return characters.substring(start(index), ends.get(index));
    }

    public int size() {
        return ends.size();
    }

    boolean holds(int index, String text) {
        int start = start(index);
        if (ends.get(index) - start != text.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (characters.charAt(start + i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private int start(int index) {
        return index == 0 ? 0 : ends.get(index - 1);
    }
}
