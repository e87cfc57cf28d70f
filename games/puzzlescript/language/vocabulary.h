#pragma once

#include "games/puzzlescript/language/program.h"
#include "games/puzzlescript/language/source.h"

#include <deque>

namespace tilewright::puzzlescript {

/// What a name stands for.
struct Meaning
{
    /// A property is any one of its members, and an aggregate is all of them.
    enum class Kind { Object, Property, Aggregate };

    Kind kind = Kind::Object;
    Word name;
    std::vector<ObjectId> members;
};

/// The names that a game defines. A synonym of an object shares the object's meaning.
class Vocabulary
{
public:
    explicit Vocabulary(const Reporter& reporter) : m_reporter(reporter) {}

    /// These fail if the name is taken.
    const Meaning& define(Meaning meaning);
    void addSynonym(const Word& name, const Meaning& meaning);

    const Meaning* find(const std::string& name) const;
    /// Fails if there is none.
    const Meaning& operator[](const Word& name) const;
    const Meaning& ofObject(ObjectId object) const { return m_meanings[object - 1]; }

    const std::deque<Meaning>& meanings() const { return m_meanings; }
    /// In the order of their definitions.
    const std::vector<Word>& names() const { return m_names; }

private:
    const Reporter& m_reporter;
    /// The objects come first.
    std::deque<Meaning> m_meanings;
    std::vector<Word> m_names;
    std::map<std::string, const Meaning*> m_byName;
};

/// What the readers of the sections share.
struct Compilation
{
    Program& program;
    const Reporter& reporter;
    Vocabulary vocabulary{reporter};
    std::map<std::vector<ObjectId>, Plane> planes{};

    /// The plane of objects that share a layer.
    Plane planeOf(std::vector<ObjectId> objects);
    /// One plane for each layer that has some of these objects.
    std::vector<Plane> planesOf(const std::vector<ObjectId>& objects);
    CellFilter filterOf(const Meaning& meaning);
    bool spansLayers(const Meaning& meaning) const;
};

} // namespace tilewright::puzzlescript
