#include "generators/marahel/evolution/breeding.h"

#include <algorithm>

namespace tilewright::marahel {
namespace {

struct Slot
{
    int first;
    int length;
};

Slot anySlot(Random& random)
{
    const int slot = random.below(leadingGenes + mostBlocks);
    return slot < leadingGenes ? Slot{slot, 1}
                               : Slot{leadingGenes + (slot - leadingGenes) * blockLength, blockLength};
}

std::uint8_t anyGene(Random& random)
{
    return static_cast<std::uint8_t>(random.below(geneValues));
}

} // namespace

Genes randomGenes(Random& random)
{
    Genes genes{};
    std::ranges::generate(genes, [&random] { return anyGene(random); });
    return genes;
}

Genes crossed(Genes first, const Genes& second, Random& random)
{
    const Slot slot = anySlot(random);
    std::copy_n(second.begin() + slot.first, slot.length, first.begin() + slot.first);
    return first;
}

void mutate(Genes& genes, Random& random)
{
    const Slot slot = anySlot(random);
    const int gene = slot.first + random.below(slot.length);
    genes[gene] = anyGene(random);
}

} // namespace tilewright::marahel
