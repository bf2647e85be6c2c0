posada_library(commands)
target_link_libraries(posada_commands PUBLIC posada_events)
# So that test builds can put their flawed copy in its place.
posada_compile_alone(writer/writer.cpp)
