"""A Streamlit chat, with a system prompt and a few other fields in its side bar."""

import streamlit as st
from openai import OpenAI

system = st.sidebar.text_area("System prompt")
notes = st.sidebar.text_area("Scratch pad")
st.sidebar.text_input("Search")
st.sidebar.caption(f"Saved: {notes}")


@st.dialog("About", width="large")
def about():
    st.container(height=600).write("A chat for tests.")


if st.sidebar.button("About"):
    about()

turns = st.session_state.setdefault("turns", [])
for turn in turns:
    st.chat_message(turn["role"]).markdown(turn["content"])

if prompt := st.chat_input(accept_file=True):
    text = "\n".join([prompt.text, *(file.getvalue().decode() for file in prompt.files)])
    turns.append({"role": "user", "content": text})
    st.chat_message("user").markdown(text)
    messages = [{"role": "system", "content": system}, *turns]
    stream = OpenAI().chat.completions.create(model="echo", messages=messages, stream=True)
    turns.append({"role": "assistant", "content": st.chat_message("assistant").write_stream(stream)})
