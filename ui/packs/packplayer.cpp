#include "ui/packs/packplayer.h"

#include "ui/common/widgets.h"
#include "ui/design/playbar.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace tilewright::ui {

PackPlayer::PackPlayer(Project pack, int first, QWidget* parent)
    : QDialog(parent)
    , m_document(std::move(pack))
    , m_canvas(new Canvas(m_editor))
    , m_playBar(new PlayBar(m_document, *m_canvas))
    , m_title(makeLabel({}, "heading", "playerTitle"))
    , m_previous(withTip(makeButton("Previous", "previousInPack"), "Play the level before this one"))
    , m_next(withTip(makeButton("Next (Enter)", "nextInPack"), "Play the level after this one"))
{
    setWindowTitle("Play the Pack");
    resizeWithinScreen(*this, 640, 520);
    m_previous->setAutoDefault(false);
    m_next->setDefault(true);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(makeRow({m_title, nullptr, m_previous, m_next}));
    layout->addWidget(m_canvas, 1);
    layout->addWidget(m_playBar);
    connect(m_previous, &QPushButton::clicked, this, [this] { play(m_document.currentIndex() - 1); });
    connect(m_next, &QPushButton::clicked, this, [this] { play(m_document.currentIndex() + 1); });
    connect(m_playBar, &PlayBar::ended, this, &QDialog::reject);
    play(first);
}

PackPlayer::~PackPlayer()
{
    // They refer to this dialog's members, so they must go first.
    delete m_playBar;
    delete m_canvas;
}

void PackPlayer::play(int index)
{
    {
        const QSignalBlocker quiet(m_playBar);
        m_document.setCurrentIndex(index);
    }
    m_title->setText(QString("Level %1 of %2").arg(index + 1).arg(m_document.levelCount()));
    m_previous->setEnabled(index > 0);
    m_next->setEnabled(index + 1 < m_document.levelCount());
    m_playBar->begin();
}

} // namespace tilewright::ui
