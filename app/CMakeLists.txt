find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS session/*.cpp)
add_library(matdl_session STATIC ${sources})
target_link_libraries(matdl_session PUBLIC MatDL::solver nlohmann_json::nlohmann_json)

file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(matdl-cli ${sources})
target_link_libraries(matdl-cli PRIVATE matdl_session CLI11::CLI11)
