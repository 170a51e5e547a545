#include "app/gui/sif_library.h"

#include "app/gui/dialogs.h"
#include "widgets/text.h"

#include <QSettings>

namespace matdl {

SifLibrary::SifLibrary(Workbench& workbench)
    : m_workbench(workbench), m_folder(toPath(QSettings().value("sifFolder").toString())), m_task(workbench.workers()) {
    if (std::error_code ignored; !is_directory(m_folder, ignored))
        m_folder = sif::defaultFolder();
    workbench.addPoller([this] {
        if (const auto files = m_task.take())
            emit listed(*files);
        return m_task.busy();
    });
    if (!m_folder.empty())
        list();
}

void SifLibrary::setFolder(const Path& folder) {
    m_folder = folder;
    QSettings().setValue("sifFolder", qt(toUtf8(folder)));
    list();
}

void SifLibrary::list() {
    m_task.start([folder = m_folder](const StopFlag& stop, const auto& publish) {
        // Names come at once; sizes and descriptions need every file opened.
        std::vector<sif::Listing> files;
        for (const Path& path : sif::filesIn(absolute(folder)))
            files.push_back({path, toUtf8(path.stem())});
        publish(files);
        for (sif::Listing& file : files)
            if (!stop.raised())
                file = sif::describeFile(file.path, stop);
        publish(files);
    });
    m_workbench.wake();
}

} // namespace matdl
