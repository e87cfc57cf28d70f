#pragma once

#include "games/puzzlescript/language/vocabulary.h"

namespace tilewright::puzzlescript {

// One for each section, to be called in this order.
void readPrelude(const SectionText& section, Compilation& compilation);
void readObjects(const SectionText& section, Compilation& compilation);
void readLegend(const SectionText& section, Compilation& compilation);
void readSounds(const SectionText& section, const Compilation& compilation);
void readLayers(const SectionText& section, Compilation& compilation);
void readRules(const SectionText& section, Compilation& compilation);
void readWinConditions(const SectionText& section, Compilation& compilation);
void readLevels(const SectionText& section, Compilation& compilation);

/// Whether it is one of sfx0 to sfx10.
bool isSoundEffect(std::string_view word);
/// Whether a list of words with spaces between them has this one.
bool isOneOf(std::string_view word, std::string_view words);

} // namespace tilewright::puzzlescript
