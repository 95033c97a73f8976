FROM python:3.12-slim

COPY . /source
RUN pip install --no-cache-dir --constraint /source/constraints.txt /source && rm -r /source
RUN useradd --create-home headland && install -d -o headland /data

USER headland
ENV HEADLAND_DATA_DIR=/data
RUN python -c "import optimizer; optimizer.warm_up()"

VOLUME /data
EXPOSE 8000
HEALTHCHECK CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
CMD ["headland", "serve", "--host", "0.0.0.0"]
