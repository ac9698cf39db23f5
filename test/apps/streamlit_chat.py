"""A Streamlit chat, with a system prompt and a few other fields in its side bar."""

from io import BytesIO, StringIO

import pandas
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


def text_of(file):
    if file.name.endswith(".xlsx"):
        return pandas.read_excel(file).to_csv(index=False)
    return file.getvalue().decode()


def sorted_workbook(reply):
    """The table that the model gave back, with the largest debt first."""
    table = pandas.read_csv(StringIO(reply[reply.index("Customer,") :]))
    workbook = BytesIO()
    table.sort_values("Owed", ascending=False).to_excel(workbook, index=False)
    return workbook


turns = st.session_state.setdefault("turns", [])
for turn in turns:
    st.chat_message(turn["role"]).markdown(turn["content"])

if prompt := st.chat_input(accept_file=True):
    text = "\n".join([prompt.text, *map(text_of, prompt.files)])
    turns.append({"role": "user", "content": text})
    st.chat_message("user").markdown(text)
    messages = [{"role": "system", "content": system}, *turns]
    stream = OpenAI().chat.completions.create(model="echo", messages=messages, stream=True)
    turns.append({"role": "assistant", "content": st.chat_message("assistant").write_stream(stream)})

if turns and "Customer," in turns[-1]["content"]:
    st.download_button("Get the workbook", sorted_workbook(turns[-1]["content"]), "sorted.xlsx")
