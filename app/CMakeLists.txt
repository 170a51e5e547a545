find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS session/*.cpp)
add_library(matdl_session STATIC ${sources})
target_link_libraries(matdl_session PUBLIC MatDL::solver nlohmann_json::nlohmann_json)

file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(matdl-cli ${sources})
target_link_libraries(matdl-cli PRIVATE matdl_session matdl_widgets CLI11::CLI11)

# The window's code is a library, so that tests and benchmarks drive the real thing.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS gui/*.cpp gui/*.h)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(matdl_gui STATIC ${sources})
set_target_properties(matdl_gui PROPERTIES AUTOMOC ON)
target_link_libraries(matdl_gui PUBLIC matdl_session matdl_widgets)
file(GLOB data CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/lessons/*.json)
qt_add_resources(matdl_gui data BASE ${PROJECT_SOURCE_DIR}/resources PREFIX / FILES ${data} ${PROJECT_SOURCE_DIR}/resources/icons/matdl.svg)

add_executable(matdl WIN32 gui/main.cpp)
target_link_libraries(matdl PRIVATE matdl_gui)

if(MATDL_INSTALL)
    install(TARGETS matdl matdl-cli)
endif()
