#pragma once

#include "core/random.h"
#include "generators/marahel/evolution/grammar.h"

namespace tilewright::marahel {

// Both operators work on slots: each of the two leading genes is one, and each block, used or not.

Genes randomGenes(Random& random);
/// The first parent, with one slot of the second.
Genes crossed(Genes first, const Genes& second, Random& random);
/// Draws one gene of one slot anew.
void mutate(Genes& genes, Random& random);

} // namespace tilewright::marahel
